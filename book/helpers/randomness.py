"""The module's random numbers in plain Python, for the program of chapter 7."""

WORDS = 2**64


class SplitMix64:
    """The generator of Steele, Lea and Flood, with two methods of `random.Random`."""

    def __init__(self, seed: int) -> None:
        self.state = seed

    def next_word(self) -> int:
        """64 random bits."""
        self.state = (self.state + 0x9E3779B97F4A7C15) % WORDS
        word = self.state
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9 % WORDS
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB % WORDS
        return word ^ (word >> 31)

    def randrange(self, n: int) -> int:
        """A whole number from 0 to n-1."""
        upper_half = self.next_word() >> 32
        return upper_half * n >> 32

    def random(self) -> float:
        """A number that is at least 0, and below 1."""
        return (self.next_word() >> 11) / 2**53
