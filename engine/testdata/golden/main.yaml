# The main scenario: every default.
{}
