"""What each kind of sheet adds to the window: its objects, handles, tools and commands."""
