"""ARES and ISIR, the only outside services. Look-ups are off until a bank switches them on."""

from creditapp.settings.environment import env

REGISTER_LOOKUPS: bool = env.bool("REGISTER_LOOKUPS", False)
ARES_URL: str = env.str("ARES_URL", "https://ares.gov.cz/ekonomicke-subjekty-v-be/rest")
ISIR_URL: str = env.str("ISIR_URL", "https://isir.justice.cz:8443/isir_cuzk_ws/IsirWsCuzkService")
