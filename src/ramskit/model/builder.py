"""Gathers what the readers find in one or more files, and checks it once."""

from __future__ import annotations

from ramskit.errors import InputError, Problem
from ramskit.model.components import Component
from ramskit.model.study import YEAR, SourceFile, Study
from ramskit.model.systems import System


class StudyBuilder:
    def __init__(self) -> None:
        self.title = ""
        self.mission_time = YEAR
        self.components: dict[str, Component] = {}
        self.systems: dict[str, System] = {}
        self.files: list[SourceFile] = []
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []

    def add_component(self, component: Component) -> None:
        self.components[component.name] = component

    def add_system(self, system: System) -> None:
        self.systems[system.name] = system

    def build(self) -> Study:
        """The study, or an `InputError` with every error in it."""
        if self.errors:
            raise InputError(self.errors)
        return Study(
            self.title,
            self.mission_time,
            self.components,
            self.systems,
            tuple(self.files),
            tuple(self.warnings),
        )
