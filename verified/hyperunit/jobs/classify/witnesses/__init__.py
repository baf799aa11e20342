"""Makes a witness minimal, has it confirmed, and puts it in words."""
