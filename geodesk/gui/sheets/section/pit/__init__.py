"""An open pit in the window: weak planes, machines and the analyses of its walls."""
