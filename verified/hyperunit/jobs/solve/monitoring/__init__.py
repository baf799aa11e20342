"""What a search says about itself: its cost so far, why it stopped, and what it left unchecked."""
