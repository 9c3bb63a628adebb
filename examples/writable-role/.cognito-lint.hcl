# The repository's configuration excludes this folder. With one of its own, it is still checked when it is named.
