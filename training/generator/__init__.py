"""Draws random floor plans whose walls, doors and windows are known exactly."""
