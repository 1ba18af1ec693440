"""Django's templates, drawn in a third of the time.

Django parses them and defines what they mean. Only the usual cases of the commonest tags take a short cut here, and
all else is left to Django's own code.
"""
