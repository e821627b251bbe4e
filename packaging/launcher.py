"""The entry point of the application that needs no Python."""

import multiprocessing

if __name__ == "__main__":
    multiprocessing.freeze_support()  # the kernels are compiled in a second process

    from geodesk.cli.main import main

    raise SystemExit(main())
