"""The window's frame: its menus, mode bar, banner, pages, side bar and status strip."""
