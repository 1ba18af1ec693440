"""The forms of an application: its terms, its optional parts, the what-if and the decision."""
