"""Work on grey pictures of a page, with Pillow alone."""
