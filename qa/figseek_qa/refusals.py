"""The two ways in which a question goes unanswered. The message is the reason shown to the user."""


class NoAnswer(Exception):
    """The question is understood, and the data does not say."""


class NotUnderstood(NoAnswer):
    """This reading of the question makes no sense; another reading may."""
