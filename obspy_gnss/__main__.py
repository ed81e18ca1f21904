"""``python -m obspy_gnss`` is the ``obspy-gnss`` command."""

from .cli.main import main

if __name__ == "__main__":
    main()
