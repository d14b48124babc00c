"""A result as a short list of decisions for the dispatcher, without their knock-on delays.

`listing.list_instructions(result)` makes the list, and `what_if.without` takes one decision back.
"""
