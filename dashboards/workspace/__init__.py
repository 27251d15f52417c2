"""A tab's study: the file that was opened, and the steps taken since."""
