#include "core/agents/acl_reader.h"
#include "core/agents/transport.h"
#include "core/domain/edits.h"
#include "core/optimize/random.h"

#include <gmock/gmock.h>

#include <array>
#include <numeric>
#include <set>

namespace bidwright::agents {
namespace {

/// Makes messages with every part filled in or left out by chance, and text that is hard to quote.
class RandomMessages {
public:
    explicit RandomMessages(std::uint64_t seed) : random_(seed) {
        std::vector<Order> orders(random_.between(1, 4));
        std::vector<std::size_t> all(orders.size());
        std::iota(all.begin(), all.end(), 0);
        for (const std::size_t index : all) {
            orders[index] = {.name = text() + std::to_string(index) + text(),
                             .description = text(),
                             .unit = text(),
                             .quantity = number(),
                             .maxPrice = maybe(),
                             .maxLeadTime = maybe(),
                             .maxSurplus = maybe(),
                             .lot = text(),
                             .code = text(),
                             .partNumber = text(),
                             .barcode = text()};
        }
        book = OrderBook(orders, all);
    }

    Message message(std::size_t kind) {
        Message made{.performative = static_cast<Performative>(random_.below(11)),
                     .sender = text(),
                     .receiver = text(),
                     .stage = static_cast<Stage>(random_.between(1, 6)),
                     .protocol = text(),
                     .conversationId = text(),
                     .replyWith = text(),
                     .inReplyTo = text(),
                     .replyBy = flip() ? std::optional(time()) : std::nullopt,
                     .received = time()};
        made.sent = made.received - Transport::kLatency;
        made.content = contents(made).at(kind);
        if (std::holds_alternative<DeliveryReport>(made.content)) {
            made.stage = Stage::Fulfilment;
        } else if (std::holds_alternative<SearchResult>(made.content)) {
            made.stage = Stage::Announcement;
        } else if (!std::holds_alternative<Judgement>(made.content)) {
            made.simulated = flip();
        }
        return made;
    }

    const Catalogue catalogue{{{"CO₂ (per t)", FieldType::Number, "kg"},
                               {"24h service", FieldType::YesNo},
                               {"Qualité", FieldType::Ordered, "", {"so so", "\"fine\"", "true"}},
                               {"Depots", FieldType::List}}};
    OrderBook book;

private:
    bool flip() { return random_.chance(0.5); }
    Decimal number() { return Decimal::fromMicros(random_.between(1, 100'000'000)); }
    std::optional<Decimal> maybe() { return flip() ? std::optional(number()) : std::nullopt; }
    std::optional<int> count() { return flip() ? std::optional(random_.below(50)) : std::nullopt; }
    Decimal orZero() { return flip() ? number() : Decimal(); }
    Time time() { return kRoundStart + Duration(random_.next() % 3'000'000'000'000); }
    Rate rate() { return flip() ? *Rate::parse("0.000000032612345") : Rate(number()); }
    const std::string& orderName() {
        return book.orders()[random_.below(static_cast<int>(book.orders().size()))].name;
    }

    std::string text() {
        static constexpr auto pieces = std::to_array<std::string_view>(
            {"a", "Müller", "漢", "😀", " ", "\"", "\\", "(", ")", "#3\"", ":", "-", "\n", "\t",
             "12", "set", "true", "|", "?"});
        std::string made;
        for (int length = random_.below(5); length > 0; --length) {
            made += pieces[random_.below(pieces.size())];
        }
        return made;
    }

    template <typename Make>
    std::vector<std::invoke_result_t<Make>> some(Make make) {
        std::vector<std::invoke_result_t<Make>> items(random_.below(4));
        std::ranges::generate(items, make);
        return items;
    }
    std::vector<std::string> texts() {
        return some([&] { return text(); });
    }

    FieldValue valueFor(const Field& field) {
        const auto word = [&] {
            return field.choices.empty()
                       ? "<" + std::string(flip() ? "a, \"b\"" : "ü\\") + ">"
                       : field.choices[random_.below(static_cast<int>(field.choices.size()))];
        };
        switch (field.type) {
        case FieldType::Number:
            return field.isAdded() && flip() ? -number() : number();
        case FieldType::Ordered:
            return word();
        case FieldType::List:
            return flip() ? WordList{word()} : WordList{word(), word()};
        case FieldType::YesNo:
            break;
        }
        return flip();
    }

    FieldValues values() {
        FieldValues made;
        for (const Field& field : catalogue.fields()) {
            if (field.isDeclared() && random_.chance(0.3)) {
                made[field.key] = valueFor(field);
            }
        }
        return made;
    }

    std::vector<Rule> rules() {
        std::vector<Rule> made;
        for (const Field& field : catalogue.fields()) {
            for (const RuleTest test : testsFor(field)) {
                if (field.isDeclared() && random_.chance(0.1)) {
                    made.push_back({field, test, valueFor(operandOf(field, test))});
                }
            }
        }
        return made;
    }

    Call call() {
        return {book,
                rules(),
                {text(),
                 {{text(), rate()}, {text(), rate()}},
                 some([&] { return UnitDefinition{text(), number(), text(), text(), text()}; }),
                 flip()},
                flip() ? catalogue.criteria() : std::vector<Criterion>(),
                random_.below(4),
                some([&] {
                    return PriceFeedback{text(),   flip(),  text(),  orZero(),
                                         number(), count(), maybe(), maybe()};
                })};
    }

    Bid bid() {
        const BidTerms terms{text(),
                             text(),
                             number(),
                             maybe(),
                             orZero(),
                             maybe(),
                             some([&] { return Percent(number()); }),
                             orZero(),
                             orZero(),
                             orZero(),
                             orZero(),
                             flip(),
                             flip(),
                             text(),
                             text()};
        return {static_cast<std::size_t>(random_.below(static_cast<int>(book.orders().size()))),
                orZero(),
                orZero(),
                maybe(),
                maybe(),
                text(),
                flip() ? terms : BidTerms()};
    }

    Proposal proposal() {
        Supplier bidder;
        setBids(bidder, some([&] { return bid(); }));
        return {
            book,
            bidder.bids,
            values(),
            maybe(),
            texts(),
            orZero(),
            {orZero(), maybe(), orZero(), some([&] { return DiscountTier{number(), number()}; })},
            some([&] { return Bundle{text(), number(), some([&] { return orderName(); })}; })};
    }

    DirectoryChange change() {
        const auto action = static_cast<DirectoryChange::Action>(random_.below(3));
        return {action, action == DirectoryChange::Action::Deregister
                            ? Description{text()}
                            : Description{text(), text(), texts(), values(), maybe()}};
    }

    std::array<Content, std::variant_size_v<Content>> contents(const Message& envelope) {
        const auto contract = [&] {
            return Contract{text(),   envelope.receiver,
                            number(), number(),
                            maybe(),  maybe(),
                            text(),   text(),
                            text(),   rate(),
                            maybe()};
        };
        const auto delivery = [&] {
            return Delivery{text(), envelope.sender, maybe(), maybe(), flip(), flip()};
        };
        return {Done{},
                change(),
                Search{text(), texts(), rules()},
                SearchResult{texts()},
                call(),
                proposal(),
                Acceptance{count(), some(contract), orZero(), texts()},
                Explanation{text(), texts()},
                CapacityQuestion{},
                CapacityAnswer{maybe()},
                DeliveryReport{some(delivery)},
                Judgement{envelope.receiver, flip(), flip(), texts()}};
    }

    optimize::Random random_;
};

TEST(AclRoundTrip, EveryKindOfMessageIsReadAsItWasWrittenInWhateverPiecesItArrives) {
    std::set<std::size_t> kinds;
    for (std::uint64_t seed = 0; seed < 720; ++seed) {
        RandomMessages maker(seed);
        const Message sent = maker.message(seed % std::variant_size_v<Content>);
        kinds.insert(sent.content.index());
        const std::string text = aclText(sent);

        TermReader terms;
        std::optional<Term> term;
        for (std::size_t at = 0, piece = 1 + seed % 7; at < text.size(); at += piece) {
            ASSERT_FALSE(term) << text;
            terms.feed(text.substr(at, piece));
            term = terms.next();
        }
        ASSERT_TRUE(term) << text;
        ContentReader contents(maker.catalogue);
        contents.expectBidsOn(maker.book);
        const Message read = readMessage(*term, contents);
        ASSERT_TRUE(read == sent) << text << "\nwas read as\n" << aclText(read);
    }
    EXPECT_EQ(kinds.size(), std::variant_size_v<Content>);
}

} // namespace
} // namespace bidwright::agents
