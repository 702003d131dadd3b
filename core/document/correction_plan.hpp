#pragma once

#include "document/correction.hpp"

namespace earshot {

constexpr TabKey correctTabKey = 5;

/// A design in the document's terms.
struct CorrectionPlan {
    /// For one loudspeaker or two: its seats, the main one first.
    std::vector<std::vector<ResponseId>> seats{};
    correct::Settings settings{};
    std::vector<correct::FilterBank> banks{};
    /// Each loudspeaker's corrected response. Without one, its bank is yet to be fitted.
    std::vector<std::optional<ResponseId>> corrected{};

    /// Nothing if its seats are missing.
    static std::optional<CorrectionPlan> of(const Document& document, const Response& corrected);
    /// With the settings that suit those seats. It is not in the document until it is stored.
    static CorrectionPlan draft(const std::vector<const Response*>& chosen);

    /// Left and right are designed together if every seat is one of the two. The first of each is its main seat.
    void setSeats(const std::vector<const Response*>& chosen);
    std::vector<ResponseId> allSeats() const;
    bool hasSeat(ResponseId id) const;
    /// The main seat's, without its side if there are two.
    std::string name(const Document& document) const;

    correct::Design designIn(const Document& document) const;
    /// Adds, changes or removes corrected responses, so that there is one for each loudspeaker.
    void storeIn(Document& document, ResponseId& lastId);

    bool operator==(const CorrectionPlan&) const = default;
};

enum class Side : uint8_t { Unknown, Left, Right };
Side sideOf(const Response& response);

/// A response that is neither a correction's result nor its verification.
bool canBeSeat(const Response& response);

/// The plan that the selection stands for: a stored one if it has those seats, and else a draft. A selection without
/// seats, such as music, stays with `previous`.
std::optional<CorrectionPlan> planFor(const Document& document, std::vector<const Response*> selection,
                                      const std::optional<CorrectionPlan>& previous);

/// Says that the response was measured through the filter for that main seat.
void markAsVerifying(Response& response, const std::string& seatName);
bool isVerification(const Response& response);
/// The latest such response that is shown.
const Response* verificationOf(const Document& document, const std::string& seatName);

} // namespace earshot
