"""Each student's own file to that student: through Moodle, through Canvas or by email."""
