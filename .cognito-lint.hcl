# Fixtures are wrong on purpose.
exclude = ["**/testdata"]
