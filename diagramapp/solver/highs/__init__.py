"""The paper's formulation, with order and track binaries, solved by HiGHS through outer approximation.

It is slow, and shares no search code with the tree engine, so that each checks the other.
"""
