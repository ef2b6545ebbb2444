"""`python -m ramskit`, for where the scripts folder is not on the PATH."""

from ramskit.cli import main

if __name__ == "__main__":
    main()
