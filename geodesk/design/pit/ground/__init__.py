"""What the section shows behind a wall: its layers, weak planes, water and loads."""
