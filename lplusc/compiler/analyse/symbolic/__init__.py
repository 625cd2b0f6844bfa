"""Running a model's code without its numbers, to see what each successor does to them."""
