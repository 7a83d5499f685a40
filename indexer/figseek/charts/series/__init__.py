"""From a panel's marks to its series."""
