"""The usual words of a header in the main European languages, in English."""

import re
from functools import lru_cache

from circumnav._tables.cells import unaccented

# German, French, Spanish, Italian, Portuguese, Dutch, Polish, Czech, the Scandinavian languages
# and Russian, without their accents.
_WORDS = {
    "origin": "origen origine origem provenance herkunft herkomst skad odkud откуда",
    "destination": "destino destinazione ziel bestemming dokad kam cel cil куда",
    "departure": "abflug abfahrt abreise salida partenza partida saida ida vertrek wylot"
    " wylotu odlot odlotu odlet odletu avgang afgang avreise afrejse avresa вылет вылета"
    " отправление отправления",
    "arrival": "ankunft arrivee llegada arrivo chegada aankomst przylot przylotu prilet priletu"
    " ankomst прилет прилета прибытие прибытия",
    "return": "ruckflug ruckreise retour vuelta regreso ritorno volta terug powrot powrotu navrat"
    " retur обратно",
    "date": "datum fecha data dato дата",
    "day": "tag jour dia giorno dag dzien",
    "time": "zeit uhrzeit heure horaire hora horario ora orario tijd godzina cas tid время",
    "duration": "dauer flugzeit reisezeit duree duracion durata duracao duur reistijd restid"
    " varighed varighet длительность",
    "price": "preis kosten prix tarif cout precio tarifa coste costo prezzo tariffa preco custo"
    " prijs cena koszt pris цена стоимость",
    "amount": "betrag montant importe importo valor bedrag kwota",
    "total": "gesamt totale totaal totalt",
    "taxes": "steuern impuestos tasas tasse taxas",
    "currency": "wahrung waehrung devise monnaie moneda divisa valuta moeda munteenheid waluta mena"
    " валюта",
    "airline": "fluggesellschaft fluglinie compagnie aerolinea compania compagnia companhia"
    " luchtvaartmaatschappij maatschappij przewoznik linia dopravce aerolinka flygbolag flyselskab"
    " flyselskap авиакомпания",
    "airport": "flughafen aeroport aeropuerto aeroporto luchthaven vliegveld lotnisko letiste"
    " flygplats lufthavn аэропорт",
    "city": "stadt ort ville ciudad citta cidade stad miasto город",
    "flight": "flug vol vuelo volo voo vlucht lot lotu let letu flyg реис",
    "travel": "reise voyage viaje viaggio viagem reis",
    "route": "strecke trajet itineraire ruta trayecto tratta rota trecho trasa маршрут",
    "via": "uber ueber przez pres через",
    "stops": "stopps zwischenstopp zwischenstopps umstiege umstieg escale escales correspondance"
    " correspondances escala escalas paradas scalo scali conexao conexoes tussenstop tussenstops"
    " overstap przesiadka przesiadki prestupy пересадки",
    "cabin": "klasse kabine classe clase cabine cabina klasa класс",
    "passengers": "erwachsene personen passagiere adultes passagers adultos pasajeros adulti"
    " passeggeri passageiros passagiers",
    "number": "nummer numero numer cislo номер",
    "search": "suche abfrage recherche busqueda consulta ricerca pesquisa",
    "booking": "buchung reservation reserva prenotazione",
    "bag": "gepack bagage bagages equipaje bagaglio bagagem",
    "": "de du d del di da do des der la aerienne aerea lotnicza",
}
# These are too short to mean anything inside a longer header.
_WHOLE_HEADERS = {
    **dict.fromkeys(("von", "ab", "de", "desde", "da", "van", "z", "fran", "fra", "из"), "start"),
    **dict.fromkeys(
        ("nach", "a", "vers", "hasta", "hacia", "para", "naar", "do", "till", "til"), "end"
    ),
    "abflughafen": "departure airport",
    "tag": "tag",  # Alone, it is more often the English word.
    **dict.fromkeys(("czas lotu", "temps de vol", "tiempo de vuelo", "tempo de voo"), "duration"),
}
_ENGLISH = {word: english for english, words in _WORDS.items() for word in words.split()}


@lru_cache(maxsize=1 << 15)
def in_english(name: str) -> str:
    """Translate a header word by word: `fecha de salida` becomes `date departure`."""
    plain = unaccented(name)
    if plain in _WHOLE_HEADERS:
        return _WHOLE_HEADERS[plain]
    return re.sub(" +", " ", " ".join(map(_word, plain.split()))).strip() or name


def _word(word: str) -> str:
    """Translate one word, which may join two, as `Abflugdatum` and `Ankunftszeit` do."""
    if word in _ENGLISH:
        return _ENGLISH[word]
    for length in range(3, len(word) - 2):
        start, end = word[:length], word[length:]
        first = _ENGLISH.get(start) or _ENGLISH.get(start.removesuffix("s"))
        if (first or start == "start") and _ENGLISH.get(end):
            return f"{first or start} {_ENGLISH[end]}"
    return word
