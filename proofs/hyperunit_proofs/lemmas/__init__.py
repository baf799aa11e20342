"""Facts that several proofs use. Each is proved; none is assumed.

Those about the common logic are here, and those about one paper's notions are in its folder.
"""
