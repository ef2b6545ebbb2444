"""Reliability-centred maintenance: from failure modes to tasks, intervals and costs."""
