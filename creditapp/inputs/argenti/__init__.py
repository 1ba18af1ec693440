"""The analyst's answers to Argenti's questionnaire."""
