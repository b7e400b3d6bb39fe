#include "core/io/import/layout/vocabulary.h"

#include "core/io/import/layout/words.h"
#include "core/io/import/supplier_facts.h"

#include <array>
#include <unordered_map>

namespace bidwright::io {
namespace {

struct HeadingList {
    std::string_view role;
    std::string_view headings; ///< From the most telling to the least. A `?` marks a vague one.
};

// clang-format off
constexpr auto kHeadingLists = std::to_array<HeadingList>({
    {"order",
     "pay item|pay item no|pay item number|item code|item id|item no|item number|item num|item nr|"
     "item ref|bid item|bid item no|sku|part no|part number|product code|product id|product no|"
     "product number|article no|article number|material no|material number|material code|"
     "stock code|catalog no|catalogue no|cat no|artikelnummer|artikel nr|art nr|артикул|"
     "internal reference|product internal reference|default code|product variant|product tmpl id|product template|"
     "product template name|item|items|"
     "product|products|part|article|material|goods|commodity|line item|line item no|order|orders|"
     "order name|order id|code|artikel|produkt|produit|producto|artículo|articulo|articolo|"
     "prodotto|produto|towar|товар|référence|referencia|código|codice|код|品名|"
     "?ref|?ref no|?reference|?line|?line no|?line number|?no|?nr|?number|?s no|?sr no|?sl no|"
     "?serial no|?pos|?position|?id|?row|?index"},
    {"description",
     "item description|description|item name|product name|product description|part name|"
     "part description|material description|pay item description|bid item description|"
     "description of work|description of goods|description of item|work description|item desc|"
     "desc|short text|particulars|service|name|title|details|specification|bezeichnung|"
     "beschreibung|artikelbezeichnung|kurztext|désignation|designation|libellé|descripción|"
     "descripcion|descrizione|descrição|omschrijving|nazwa|opis|наименование|найменування|назва"},
    {"quantity",
     "quantity|qty|order quantity|order qty|estimated quantity|est qty|est quantity|bid quantity|"
     "required quantity|qty required|quantity required|quantity needed|total quantity|total qty|"
     "quantities|quan|quant|qnty|demand|need|needed|required|no of units|number of units|"
     "annual usage|annual volume|menge|anzahl|quantité|quantite|qté|cantidad|cant|quantità|"
     "quantidade|qtd|aantal|antal|ilość|количество|кол во|кількість|数量|?volume|?usage|?count|"
     "?pieces|?pcs|?hours|?hrs|?cases|?boxes|?cartons|?pallets|?tonnes|?tons|?litres|?seats"},
    {"unit",
     "uom|unit of measure|unit of measurement|unit|units|u of m|um|measure|pay unit|product uom|"
     "product uom id|measurement unit|"
     "einheit|me|unité|unidad|unità|unidade|eenheid|jm|ед изм|од вим|单位|stock uom"},
    {"supplier",
     "supplier|supplier name|vendor|vendor name|bidder|bidder name|contractor|contractor name|"
     "tenderer|tenderer name|offeror|proposer|respondent|partner id|suppliers|vendors|bidders|"
     "name of supplier|name of bidder|name of vendor|name of contractor|seller|provider|"
     "distributor|lieferant|anbieter|bieter|fournisseur|proveedor|fornitore|fornecedor|leverancier|"
     "leverantör|dostawca|поставщик|постачальник|供应商|supplier id|vendor id|bidder id|"
     "vendors vendor|"
     "supplier code|vendor code|supplier no|vendor no|?company name|?company|?firm|?firma|"
     "?business name|?partner|?source|?store|?shop"},
    {"unit_price",
     "unit price|price per unit stock uom|net unit price|unit net price|bid unit price|"
     "unit bid price|unit bid|unit cost|unit rate|price per unit|cost per unit|rate per unit|"
     "per unit|price each|cost each|price ea|price per piece|price per item|unit amount|each|"
     "price unit|einzelpreis|stückpreis|einheitspreis|prix unitaire|precio unitario|"
     "prezzo unitario|preço unitário|eenheidsprijs|stukprijs|cena jednostkowa|цена за единицу|"
     "pu|pu ht|prix unitaire ht|ціна за одиницю|单价|単価|rate|?net price|?quoted price|?bid price|?offer price|"
     "?offered price|?quote price|?supplier price|?vendor price|?purchase price|?price|?prices|"
     "?cost|?quote|?bid|?offer|?preis|?nettopreis|?prix|?precio|?prezzo|?preço|?prijs|?pris|?cena|"
     "?цена|?ціна|?价格|?list price"},
    {"line_total",
     "line total|total price|extended price|extension|ext price|extended|extended cost|ext cost|"
     "extended amount|ext amount|extended total|ext|total cost|total amount|item total|total bid|"
     "bid total|line amount|line value|total value|total|totals|subtotal|gesamtpreis|gesamt|"
     "prix total|precio total|totale|totaal|?bid amount|?net amount|?amount|?sum|?summe|?betrag|"
     "?montant|?importe|?importo|?wartość|?сумма|?сума|?стоимость|?金额"},
    {"currency",
     "currency|currency code|currency id|curr|ccy|währung|devise|moneda|valuta|moeda|waluta|валюта"},
    {"lead_time_days",
     "lead time days|lead time|delivery lead time|lead time in days|delivery time|delivery days|"
     "delivery time days|days to deliver|lead days|lead time weeks|lead time in weeks|delivery weeks|"
     "actual lead time|delay|days aro|lieferzeit|délai|délai de livraison|plazo de entrega|"
     "levertijd|срок поставки|?days|?weeks"},
    {"min_quantity",
     "min quantity|min qty|minimum quantity|minimum qty|price break|break quantity|break qty|"
     "quantity break|qty break|from quantity|from qty|quantity from|qty from|minimal quantity|moq|"
     "min order qty|min order quantity|minimum order quantity|minimum order qty|staffel|ab menge"},
    {"capacity_use", "capacity use|capacity used|capacity usage"},
    {"line_discount", "line discount|discount percent|discount|disc percent|disc|rabatt|remise"},
    {"price_per", "price per|per|price basis|preiseinheit"},
    {"project",
     "project id|project no|project number|project|project name|contract id|contract no|"
     "contract number|contract|solicitation|solicitation no|solicitation number|tender|tender id|"
     "tender no|proposal id|job no|job number|job|schedule|bid schedule|event|round|"
     "?request for quotation|?rfq|?rfq no|?rfq number"},
    {"section",
     "section|section description|section number|section title|"
     "section name|lot|lot no|alternate|package|phase|site|plant|location|"
     "ship to|delivery location|destination|category|group"},
    {"remarks", "bemerkung|bemerkungen|anmerkung|statut|remarque|remarques|estado|observaciones"},
    {"valid_from", "gültig ab|valable du|válido desde|?date start|?start date|?effective date|"
                   "?from date"},
    {"valid_until", "gültig bis|valable jusqu'au|válido hasta|?date end|?end date|?to date"},
    {"incumbent", "incumbent|incumbent supplier|current supplier|current vendor|last supplier|"
                  "previous supplier|existing supplier"},
    {"max_lead_time_days", "max lead time days|max lead time|maximum lead time|longest lead time|"
                           "needed within days|needed within"},
    {"forecast", "forecast|demand forecast|sales forecast|forecast demand|forecast qty|"
                 "forecast quantity"},
    {"safety_stock", "safety stock|buffer stock|minimum stock|min stock"},
    {"stock", "stock|in stock|on hand|stock on hand|quantity on hand|qty on hand|current stock|"
              "inventory"},
    {"on_order", "on order|quantity on order|qty on order|already ordered|incoming"},
    {"failed", "failed|failure|delivery failed"},
    {"simulated", "simulated"},
    {"field", "field"},
    {"test", "test"},
    {"value", "value|answer"},
    {"capacity", "supplier capacity|max capacity|maximum capacity"},
    {"fixed_cost", "fixed costs|fixed fee|setup cost"},
    {"distance_km", "distance|distance in km"},
    {"years_in_market", "years in the market|years in business"},
    {"certificates", "certificate|certifications"},
});
// clang-format on

std::unordered_map<std::string, KnownHeading> knownHeadings() {
    std::unordered_map<std::string, KnownHeading> known;
    const auto add = [&](std::string_view heading, std::string_view key, int rank) {
        const ColumnRole& role = *findColumnRole(key);
        known.emplace(headingKey(heading),
                      KnownHeading{role.role, role.role == Role::SupplierFact ? role.key : "", rank,
                                   heading.starts_with('?')});
    };
    for (const HeadingList& list : kHeadingLists) {
        int rank = 0;
        for (std::string_view rest = list.headings; !rest.empty();) {
            const std::string_view heading = rest.substr(0, rest.find('|'));
            add(heading, list.role, ++rank);
            rest.remove_prefix(std::min(heading.size() + 1, rest.size()));
        }
    }
    for (const Field& fact : supplierFacts()) {
        add(fact.key, fact.key, 0);
        add(fact.label, fact.key, 1);
    }
    return known;
}

} // namespace

const KnownHeading* findKnownHeading(const std::string& key) {
    static const auto known = knownHeadings();
    const auto found = known.find(key);
    return found != known.end() ? &found->second : nullptr;
}

} // namespace bidwright::io
