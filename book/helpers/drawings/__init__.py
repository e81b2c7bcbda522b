"""The figures, in a file for each chapter. They take results, and run no method."""
