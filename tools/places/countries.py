"""Countries, with their English names and their main international airports."""

from collections.abc import Iterator, Sequence

from babel import Locale

from places.sources import COUNTRIES, Entry, folded

# What no source records. These lists are model-labelled.
NICKNAMES = {
    "AE": "UAE|U.A.E.|Emirates", "AU": "Oz", "BA": "Bosnia", "BL": "St Barts|St Barths",
    "CD": "DR Congo|DRC", "CG": "Congo", "CV": "Cape Verde|Cabo Verde", "CZ": "Czech Republic",
    "GB": "UK|U.K.|Britain|Great Britain", "KN": "St Kitts", "KR": "Korea", "MK": "Macedonia",
    "MM": "Burma|Myanmar", "MO": "Macau|Macao", "NL": "Holland", "NZ": "NZ|Aotearoa",
    "FK": "Falklands", "FO": "Faroes", "HK": "HK", "LK": "Ceylon", "PG": "PNG", "SX": "St Maarten",
    "SZ": "Swaziland", "TC": "Turks and Caicos", "TL": "East Timor", "TR": "Turkey|Türkiye",
    "US": "USA|US|U.S.|U.S.A.|America|United States of America|States", "VN": "Viet Nam",
    "VC": "St Vincent", "VG": "BVI", "VI": "US Virgin Islands|USVI", "KY": "Caymans",
}  # fmt: skip
# Any other country has the main airport of its best-known city.
MAIN_AIRPORTS = {
    "AE": "DXB AUH", "AR": "EZE", "AU": "SYD MEL BNE PER", "BO": "VVI LPB", "BQ": "BON",
    "BR": "GRU GIG", "CA": "YYZ YVR YUL YYC", "CH": "ZRH GVA", "CM": "DLA NSI",
    "CN": "PEK PVG CAN", "CR": "SJO LIR", "CV": "SID RAI", "CY": "LCA", "DE": "FRA MUC BER",
    "DM": "DOM", "DO": "SDQ PUJ", "EC": "UIO GYE", "ES": "MAD BCN", "FJ": "NAN", "FK": "MPN",
    "FM": "PNI", "FR": "CDG", "GB": "LHR MAN", "GG": "GCI", "GL": "GOH", "GQ": "SSG", "GY": "GEO",
    "HN": "SAP XPL", "ID": "CGK DPS", "IL": "TLV", "IN": "DEL BOM BLR MAA", "IT": "FCO MXP",
    "JM": "MBJ KIN", "JP": "NRT HND KIX", "KH": "KTI SAI", "KI": "TRW", "KM": "HAH", "KN": "SKB",
    "KZ": "ALA NQZ", "LA": "VTE", "LY": "MJI", "MA": "CMN RAK", "MH": "MAJ", "MP": "SPN",
    "MW": "LLW", "MX": "MEX CUN", "NG": "LOS ABV", "NZ": "AKL CHC", "PH": "MNL CEB",
    "PK": "ISB KHI LHE", "PT": "LIS OPO", "RU": "SVO LED", "SA": "RUH JED", "SR": "PBM",
    "MF": "SXM SFG", "SH": "HLE", "SZ": "SHO",
    "TH": "BKK HKT", "TR": "IST", "TT": "POS", "TZ": "DAR JRO ZNZ", "US": "JFK LAX SFO ORD MIA",
    "VC": "SVD", "VG": "EIS", "VI": "STT", "VN": "SGN HAN", "WF": "WLS", "YE": "ADE",
    "ZA": "JNB CPT",
}  # fmt: skip


def countries_of(cities: Sequence[Entry], destinations: Sequence[Entry]) -> Iterator[Entry]:
    """Every country. One with no airport, such as Andorra, has its own destination's gateways."""
    english = Locale("en").territories
    for code, country in sorted(COUNTRIES.items()):
        name = country["name"].strip().removeprefix("The ")
        usual = [name, english.get(code, ""), *NICKNAMES.get(code, "").split("|")]
        names = set(map(folded, usual)) - {""}
        itself = [one for one in destinations if one.countries == [code] and one.name == name]
        own_cities = [city for city in cities if code in city.countries]
        if itself:
            yield itself[0]._replace(names=names, region="")
        elif own_cities:
            main = max(own_cities, key=lambda city: city.renown).airports[0]
            yield Entry(name, names, [code], MAIN_AIRPORTS.get(code, main).split())
