"""What the outlines of countries do not show. Every list here is model-labelled.

A wrong "by land" is far worse than a missed one, so whatever is in doubt counts as closed.
"""

# Bridges, tunnels and causeways. Each joins the land of one airport to that of another.
BRIDGES = """
LHR CDG; CPH MMX BLL; BLL AAL SGD; IST SAW; HKG MFM SZX; MFM ZUH; SIN JHB; BAH DMM; GIB AGP;
LVI BBK; HND FUK TAK CTS KIX NGO UKB; FUK KKJ NGS; ICN GMP; KUL PEN; BKI KCH; BKK HKT;
CAN XMN HSN ZUH; YUL YQB YHZ; YHZ YYG YQY; EWR JFK LGA ISP; MIA EYW HHH; CME MID; GYE UIO;
GRU GIG SDU FLN SLZ VIX; OSL TOS EVE AES KSU HAU BOO VDS FRO SVJ LKN; ZAG RJK DBV; HAM GWT HDF;
VCE FCO; CAI SSH; MBA NBO; DJE TUN; AUH DXB; BOM DEL; WSZ CHC
"""

# Borders that a traveller cannot cross: closed, at war, or with no road or bridge.
CLOSED_COUNTRIES = "AF AZ CD CF ER HT KP LY MM PG PS SD SO SS SY TD UA YE"
CLOSED_BORDERS = """
AM TR; BI RW; BJ NE; BR CO GF GY SR VE; BT CN; BY LT LV PL; CM NG CG GQ; CN IN; CO PA PE; CU US;
DZ EH MA ML MR NE; ES MA; GY SR VE; GF SR; IL LB; IN PK; IQ SA; IR PK; KH TH; KG TJ; ML MR BF NE;
BF NE; RU FI NO PL LT LV EE; KZ TM; GA CG GQ; MY ID
"""

# Countries in which no airport is safely reached from another by road.
ROADLESS_COUNTRIES = "AF CD CF GL HT KP LY PG SB SD SO SS SY UA VU YE"
# Where airports mostly have no road. Each is a country, then south, north, west and east.
ROADLESS_AREAS = {
    "Alaska": ("US", 54, 72, -180, -129),
    "The Canadian north": ("CA", 57, 84, -142, -50),
    "Northern Ontario, Manitoba and Quebec": ("CA", 49.9, 57, -102, -55.6),
    "The coast of British Columbia": ("CA", 49.6, 57, -134, -124),
    "Northern Siberia": ("RU", 62.5, 82, 41, 180),
    "Eastern Siberia": ("RU", 55.5, 62.5, 104, 180),
    "Kamchatka and Okhotsk": ("RU", 50.8, 55.5, 134, 180),
    "Chukotka": ("RU", 60, 72, -180, -168),
    "The western Brazilian Amazon": ("BR", -9.5, 2, -74, -60.2),
    "The lower Amazon": ("BR", -6, 4, -60.2, -49.3),
    "The Peruvian Amazon": ("PE", -11.5, 0, -74.3, -69),
    "The Colombian Amazon": ("CO", -5, 1.4, -75.5, -66),
    "The Colombian plains": ("CO", 1.4, 6.5, -72.3, -66),
    "The Colombian Pacific": ("CO", 2, 9, -78.5, -76.9),
    "Southern Venezuela": ("VE", 0, 7, -67.4, -61.3),
    "Inner Guyana": ("GY", 0, 6.3, -62, -56),
    "North-western Guyana": ("GY", 6.3, 9, -62, -58.7),
    "Inner Suriname": ("SR", 0, 5.3, -59, -53),
    "Inner French Guiana": ("GF", 0, 4.6, -55, -51),
    "Darién and Guna Yala": ("PA", 7, 10, -79.1, -77),
    "The Mosquito Coast of Honduras": ("HN", 14, 17, -85.2, -83),
    "Western New Guinea": ("ID", -10, 0, 130.5, 142),
    "Inner Borneo": ("ID", 0.5, 4.5, 113, 117),
    "Inner Sarawak": ("MY", 2.2, 4.3, 113.6, 116),
    "The hills of Nepal": ("NP", 27.1, 31, 85.8, 89),
    "The mountains of western Nepal": ("NP", 28.7, 31, 80.8, 84.5),
    "The north of Myanmar": ("MM", 23, 29, 92, 102),
    "The Sahara of Mali": ("ML", 15, 26, -7, 5),
}
HAVE_A_ROAD = "ANC FAI ENA HOM VDZ YXY YZF YHY YDA YMM YWG YTH YQD YBR YZV YXT YPZ PVH LTM"
HAVE_NO_ROAD = """
BCL BOC DRK TTQ BVB LMC YPW POG LAU LIX CAB ECN SIP SUI NAJ KHS OEC BEF KYP SNW AKY KAW MGZ TVY KET
THL LSH LIW MOG ELC MNG MGT RAM GBL LEL NUB PKT GOV AUU EDR KWM IRG ABM CUQ WEI DMD WMN WAQ WAM ANM
TVA WTA MXT PUZ BZA
"""
