"""What the compiled algorithms need to check the papers' contracts on what each step touched."""
