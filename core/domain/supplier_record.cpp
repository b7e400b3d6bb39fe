#include "core/domain/supplier_record.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <map>
#include <utility>

namespace bidwright {
namespace {

void countIn(Share& share, bool kept) {
    ++share.judged;
    share.kept += kept ? 1 : 0;
}

/// What a delivery leaves unsaid was as agreed.
void countIn(DeliveryRecord& record, const Delivery& delivery, const Contract& contract) {
    ++record.deliveries;
    if (delivery.failed) {
        ++record.failures;
        return;
    }
    countIn(record.atPrice, delivery.unitPrice.value_or(contract.unitPrice) <= contract.unitPrice);
    if (const std::optional<Days> agreed = contract.leadTime) {
        countIn(record.onTime, delivery.leadTime.value_or(*agreed) <= *agreed);
    }
}

bool fitsField(const Field& field, const FieldValue& value) {
    try {
        return parseFieldValue(field, toText(value)) == value;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

std::optional<Percent> Share::percent() const {
    if (judged == 0) {
        return std::nullopt;
    }
    return Decimal::whole(std::int64_t{1000} * kept / judged) / 10_d;
}

DeliveryRecord& DeliveryRecord::operator+=(const DeliveryRecord& other) {
    deliveries += other.deliveries;
    failures += other.failures;
    onTime = {onTime.kept + other.onTime.kept, onTime.judged + other.onTime.judged};
    atPrice = {atPrice.kept + other.atPrice.kept, atPrice.judged + other.atPrice.judged};
    return *this;
}

FieldValues DeliveryRecord::values() const {
    FieldValues known;
    if (deliveries > 0) {
        setValue(known, fields::kPastDeliveries, Decimal::whole(deliveries));
        setValue(known, fields::kFailedDeliveries, Decimal::whole(failures));
    }
    if (const std::optional<Percent> percent = onTime.percent()) {
        setValue(known, fields::kOnTimePercent, Decimal(*percent));
    }
    if (const std::optional<Percent> percent = atPrice.percent()) {
        setValue(known, fields::kAtPricePercent, Decimal(*percent));
    }
    return known;
}

std::vector<DeliveryRecord> recordsIn(const Project& project, const PastRound& round) {
    std::vector<DeliveryRecord> records(project.suppliers.size());
    if (round.deliveries.empty()) {
        return records;
    }
    std::map<std::pair<std::string, std::string>, const Contract*> contracts;
    for (const Contract& contract : round.contracts) {
        contracts[{nameKey(contract.order), nameKey(contract.supplier)}] = &contract;
    }
    const NameIndex suppliers(project.suppliers);
    for (const Delivery& delivery : round.deliveries) {
        const auto supplier = suppliers.find(delivery.supplier);
        const auto contract = contracts.find({nameKey(delivery.order), nameKey(delivery.supplier)});
        if (!delivery.simulated && supplier && contract != contracts.end()) {
            countIn(records[*supplier], delivery, *contract->second);
        }
    }
    return records;
}

std::vector<DeliveryRecord> deliveryRecords(const Project& project) {
    std::vector<DeliveryRecord> records(project.suppliers.size());
    for (const PastRound& round : project.pastRounds) {
        const std::vector<DeliveryRecord> inRound = recordsIn(project, round);
        for (std::size_t supplier = 0; supplier < records.size(); ++supplier) {
            records[supplier] += inRound[supplier];
        }
    }
    return records;
}

std::vector<FieldValues> knownValues(const Project& project) {
    std::vector<FieldValues> known;
    known.reserve(project.suppliers.size());
    for (const DeliveryRecord& record : deliveryRecords(project)) {
        const FieldValues& entered = project.suppliers[known.size()].values;
        known.emplace_back(record.values()).insert(entered.begin(), entered.end());
    }
    return known;
}

std::vector<FieldValues> buyersKnowledge(const Project& project) {
    std::vector<FieldValues> knowledge = knownValues(project);
    for (FieldValues& values : knowledge) {
        values = withKnowledge(project.catalogue, {}, values);
    }
    return knowledge;
}

std::vector<std::string> whyNotShortlisted(const Announcement& announcement,
                                           const FieldValues& knowledge) {
    std::vector<std::string> reasons;
    for (const Rule& rule : announcement.shortlist) {
        if (announcement.audience == Audience::Shortlist && !rule.field.isDeclared()) {
            if (const auto reason = whyBroken(rule, valueOf(knowledge, rule.field.key))) {
                reasons.push_back("not on the shortlist: " + *reason);
            }
        }
    }
    return reasons;
}

FieldValues declaredValues(const Catalogue& catalogue, FieldValues values) {
    std::erase_if(values, [&](const auto& entry) {
        const Field* field = catalogue.find(entry.first);
        return field == nullptr || !field->isDeclared() || !fitsField(*field, entry.second);
    });
    return values;
}

FieldValues withKnowledge(const Catalogue& catalogue, FieldValues declared,
                          const FieldValues& knowledge) {
    FieldValues values = declaredValues(catalogue, std::move(declared));
    for (const Field& field : catalogue.fields()) {
        if (!field.isDeclared()) {
            setValue(values, field.key, valueOf(knowledge, field.key));
        }
    }
    return values;
}

} // namespace bidwright
