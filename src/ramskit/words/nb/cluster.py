PHRASES = {
    "help_workers": "Hvor mange kjerner som brukes på denne maskinen. Standard er alle.",
    "help_scheduler": "Send arbeidet til Dask-fordeleren på denne adressen, som tcp://server:8786.",
    "no_dask": "En klynge trenger Dask, som ikke er installert.",
    "no_dask_fix": 'Installer tillegget: pip install "ramskit[cluster]".',
    "bad_address": "'{address}' kan ikke brukes som adresse til en fordeler.",
    "bad_address_fix": "Oppgi adressen som `dask scheduler` skriver ut, som tcp://server:8786.",
    "no_certificates": "{address} trenger sertifikater, og oppsettet til Dask nevner ingen.",
    "no_certificates_fix": "Oppgi dem under distributed.comm.tls i det oppsettet.",
    "unreachable": "Ingen Dask-fordeler svarer på {address}.",
    "unreachable_fix": "Sjekk at `dask scheduler` kjører der, og at ingen brannmur stenger porten.",
    "no_workers": "Fordeleren på {address} har ingen arbeidsprosesser.",
    "no_workers_fix": "Start `dask worker` med den adressen på hver maskin.",
    "other_version": "Ikke alle arbeidsprosessene på {address} har ramskit {version}.",
    "other_version_fix": "Installer de samme versjonene av ramskit og Python på alle maskinene.",
    "lost": "Klyngen på {address} stoppet før arbeidet var ferdig.",
    "lost_fix": "Loggene til fordeleren og arbeidsprosessene sier hvorfor.",
    "idle_workers": "Dette har ingen virkning på en klynge, der alle arbeidsprosessene brukes.",
    "needs_each": "Dette har ingen virkning uten --each.",
    "idle_with_report": (
        "Dette har ingen virkning sammen med --report, som beregnes og skrives på denne maskinen."
    ),
}
