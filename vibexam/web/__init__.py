"""Practice in the browser. The server keeps nothing about students: a link holds all that a problem needs."""
