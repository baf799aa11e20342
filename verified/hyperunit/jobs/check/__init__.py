"""The certificate checker. It shares no solving code with the engines."""
