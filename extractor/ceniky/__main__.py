"""Run the command line as `python -m ceniky`."""

from ceniky.cli import main

if __name__ == "__main__":
    main()
