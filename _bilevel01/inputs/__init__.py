"""From users' numbers and labels to a model. It may use no other folder."""
