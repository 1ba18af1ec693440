"""The theses that the formulas come from. docs/methods.md gives their full titles."""

KALATOVA = "Kalátová (2007)"
SVOBODOVA = "Svobodová (2013)"
VOKACOVA = "Vokáčová (2014)"
VACINOVA = "Vacínová (2018)"
HOMOLKOVA = "Homolková (2020)"
