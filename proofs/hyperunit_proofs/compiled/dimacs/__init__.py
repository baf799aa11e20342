"""The grammar of DIMACS clauses, and the proof that `hyperunit_verified.dimacs` reads it."""
