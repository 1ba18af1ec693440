"""What is known of how the models do on companies that failed."""

from analysis.text import Text

BEST_ON_CZECH = Text(
    "Among the three best on Czech companies (Machek 2014); also tested on Polish and Slovak ones.",
    "Na českých podnicích patří ke třem nejlepším (Machek 2014); ověřen také na polských a slovenských.",
)
TESTED_ABROAD = Text(
    "Among the better classic models on Polish and Slovak companies; not tested here on Czech ones.",
    "Na polských a slovenských podnicích patří k lepším klasickým modelům; na českých jsme jej neověřili.",
)
