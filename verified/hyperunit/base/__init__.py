"""What every layer shares: the formula, the model, checks of arguments, and display."""
