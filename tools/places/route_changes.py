"""What has changed in the air since August 2021. Every list here is model-labelled."""

# Airports whose flights have moved to a new field, or are now shared with one.
MOVED = {"PNH": "KTI", "REP": "SAI", "ULN": "UBN", "DKR": "DSS", "RTW": "GSV", "MTS": "SHO"}
SHARED = {"CTU": "TFU", "TGU": "XPL", "LAD": "NBJ"}
NO_PASSENGERS = "AZI CHR DOK EPA GSE ISL NAY PLU TIP TXL YNG"

_THE_WEST = (
    "AL AT AU BE BG CA CH CY CZ DE DK EE ES FI FR GB GR HR HU IE IS IT JP KR LT LU LV MD ME MK MT"
    " NL NO PL PT RO SE SG SI SK TW US"
)
# Closed by war: these countries and airports, and all flights between these pairs of countries.
CLOSED_COUNTRIES = "UA"
CLOSED_AIRPORTS = "AAQ BZK EGO KRT LPK ROV SAH SIP URS VOZ"
CLOSED_BETWEEN = (
    ("RU BY", _THE_WEST),
    ("IL", "TR JO MA"),
    ("IR", "AT DE FR GB IT NL SE"),
    ("IN", "PK"),
    ("DZ", "MA"),
    ("AF", "DE"),
)

# Each is an airport, and those to which it has gained a nonstop.
NEW = """
ADL SFO; AKL JFK DFW NOU DPS HBA IUE SUV; ATH BOS ORD; BKK YVR; BNE DFW SFO YVR; BOG DOH ZRH;
CHC SFO; CPT ATL EWR IAD GRU; CUZ SCL; DAC NRT; DEL HAN SGN DPS JFK; DOH SEA SFO; DPS ICN HAN SGN;
DXB YUL; GRU JNB LAX; HAN MEL SYD MUC; HND IST FCO MXP ARN CPH; ICN LIS; IST SEA DEN DFW DTW DPS;
LHR LIM; LIM MVD; MEL DFW SCL; MNL SEA CDG; NAN YVR DFW NOU; NOU BKK SIN; PER FCO CDG JNB HAN SGN;
PPT SEA; RAR HNL; SCL SYD; SGN SFO PER; SIN YVR BRU; UBN FRA IST ICN NRT PEK HKG;
DRP MNL CEB; GOM FIH ADD; ILP NOU; IRI DAR; KUM KOJ; LLI ADD GDQ; MFA DAR; PMA ZNZ; RNI MGA;
GOX BOM DEL BLR; NMI DEL BLR; TQO MEX DFW MIA IAH
"""
# Long routes that are well known to have ended, and the helicopter to Macau.
ENDED = """
AKL EZE BKK; CPT HKG; DPS LHR; HKG MFM; BKK LAX; EZE LGW DOH IAD; GIG LGW; GRU LOS ICN; IPC PPT LIM;
JNB HKG JFK BOM IAD; LGW LAX OAK SEA DEN AUS ORD SFO MIA; JFK CTU TFU CKG; RAR LAX;
SCL TLV; SYD EZE
"""
