"""Trains, exports and evaluates the network that finds walls, doors and windows."""
