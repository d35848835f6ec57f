#include <afesim/afe/samsung12/detail/logic.hpp>

namespace afesim::detail::samsung12 {
namespace {

bool is_writing(pin_mask levels) { return (levels & (csb.mask() | wrb.mask())) == 0; }
bool is_reading(pin_mask levels) { return (levels & (csb.mask() | rdb.mask())) == 0; }
bool is_strobed(pin_mask levels) { return (~levels & (wrb.mask() | rdb.mask())) != 0; }

} // namespace

void logic::watch_port(picoseconds now, pin_change change) {
    disturb(now);
    if (change.fell(csb)) access_began_ = now;
    judge_strobe(now, change);
    if (is_writing(change.before) && !is_writing(change.after)) end_write(now, change);
    if (is_reading(change.before) && !is_reading(change.after) && shown_ == unknown_bus) {
        log().report(reserved_value, now, [&] {
            return "The read of address " + std::to_string(ad.value_in(change.before)) +
                   " reached no register, as the address or the colour pointer is reserved";
        });
    }
    drive_bus(now);
}

/// A setup or hold time is negative if its pin moves during the strobe, which no pair of edges in their order shows.
void logic::judge_strobe(picoseconds now, pin_change change) {
    const bool was_strobed = is_strobed(change.before);
    if (!was_strobed) {
        strobe_fell_ = now;
        address_slipped_ = select_slipped_ = never;
    } else if (is_strobed(change.after)) {
        if (change.fell(csb) && strobe_fell_ != long_ago) checker().judge("tCSS", now, strobe_fell_ - now);
        if (change.rose(csb)) select_slipped_ = now;
        if (change.changed(ad) && !change.was_high(csb) && strobe_fell_ != now) address_slipped_ = now;
    } else {
        if (select_slipped_ != never) checker().judge("tCSH", now, select_slipped_ - now);
        if (address_slipped_ < now) checker().judge("tAH", now, address_slipped_ - now);
    }
}

void logic::end_write(picoseconds now, pin_change change) {
    const unsigned address = ad.value_in(change.before);
    if (change.was_high(oeb) && change.was_high(rdb)) {
        if (finds_bus_driven(now)) write_register(now, access_began_, address, mpu.value_in(change.before));
        return;
    }
    log().report(write_blocked, now, [&] {
        return "A write to address " + std::to_string(address) + " was lost, because " +
               (change.was_high(rdb) ? "OEB" : "RDB") + " was low and the core was driving D";
    });
}

bool logic::finds_bus_driven(picoseconds now) {
    for (const pin& bus : {ad, mpu}) {
        const bool is_missing = !is_connected(bus);
        if (!is_missing && (undriven() & bus.mask()) == 0) continue;
        log().report(is_missing ? missing_pin : undefined_input, now, [&] {
            const std::string name(bus.name == mpu.name ? d.name : bus.name);
            if (is_missing) return name + " is missing: nothing drives it, while WRB moves, so no write can be decoded";
            return "Bits " + hex_text(bus.value_in(undriven())) + " of " + name +
                   " were undriven or unknown as WRB rose; the model drops the write, but a chip may store anything";
        });
        return false;
    }
    return true;
}

bus_word logic::register_word() const {
    const register_file& file = registers().written();
    const register_info* target = samsung12::description.registers.find(ad.value_in(levels()));
    if (target == nullptr || file.bank_of(target->address) >= target->banks) return unknown_bus;
    const unsigned bank = file.bank_of(target->address);
    return file.value(target->address, target->address == cis_clamp.address ? cis_clamp_bank(bank) : bank);
}

/// The table of output bus controls.
void logic::drive_bus(picoseconds now) {
    const bool reading = is_reading(levels());
    const bool unknown = !reading && !is_high(csb) && !is_high(oeb);
    if (!unknown)
        unknown_since_ = never;
    else if (shown_ != unknown_bus)
        unknown_since_ = now;

    if (reading) {
        if (shown_ == register_word()) return;
        show(now, std::min(values_.enable_delay, values_.read_delay), unknown_bus);
        show(now, values_.read_delay, register_word());
    } else if (is_high(oeb)) {
        show(now, values_.release_delay, floating_bus);
    } else {
        show(now, values_.enable_delay, unknown ? std::optional(unknown_bus) : std::nullopt);
    }
    if (shown_ || has_put_out_) return;
    has_put_out_ = true;
    update_paths(now);
}

void logic::show(picoseconds now, picoseconds delay, std::optional<bus_word> instead) {
    const picoseconds from = now == 0 ? 0 : now + delay;
    shown_ = instead;
    drivers().show(from, instead);
    if (const bus_word word = instead.value_or(floating_bus); word != read_back_)
        readback().drive(from, read_back_ = word);
}

/// Only a state that has lasted is reported, as OEB and CSB may move in different delta cycles.
void logic::vet_bus(picoseconds now) {
    log().report(bus_unknown, unknown_since_,
                 [] { return "CSB was low while OEB was low, which makes D unknown; raise OEB before an access"; });
    unknown_since_ = never;
    disturb(now);
}

} // namespace afesim::detail::samsung12
