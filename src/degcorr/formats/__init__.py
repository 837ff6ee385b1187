"""Files: opening them, detecting their format, reading and writing."""
