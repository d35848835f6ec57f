# One library a kind of file.
