# These are wrong on purpose.
exclude = ["**/testdata", "examples/mistakes", "examples/writable-role"]
