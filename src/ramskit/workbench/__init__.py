"""The workbench: a study edited in the browser. It holds no mathematics."""
