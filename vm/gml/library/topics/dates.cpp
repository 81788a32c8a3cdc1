// A date is a number of days since 1899-12-30 in UTC, with half a second added against rounding.

#include <algorithm>
#include <chrono>
#include <cmath>

#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/gml/tolerance.h"

namespace windlass::vm {
namespace {

constexpr std::int64_t day_seconds = 86400;
constexpr double days_before_1970 = 25569;
/// Keeps every date within the years that the calendar library knows.
constexpr double farthest_days = 5e6;

struct CivilTime {
  std::int64_t year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0;
  /// Counted from Sunday as 0, and from 1 January as 1.
  std::int64_t weekday = 0, day_of_year = 0;

  std::int64_t second_of_day() const { return hour * 3600 + minute * 60 + second; }
  std::int64_t second_of_year() const { return (day_of_year - 1) * day_seconds + second_of_day(); }
};

/// Since 1970. A month beyond the year's carries over.
std::int64_t days_to_month(std::int64_t year, std::int64_t month) {
  namespace chrono = std::chrono;
  const auto months = static_cast<int>(std::clamp<std::int64_t>(year * 12 + month - 1, 0, 360000));
  return chrono::sys_days(chrono::year(months / 12) / (months % 12 + 1) / 1)
      .time_since_epoch()
      .count();
}

std::int64_t days_in_month(std::int64_t year, std::int64_t month) {
  return days_to_month(year, month + 1) - days_to_month(year, month);
}

std::int64_t days_in_year(std::int64_t year) {
  return days_to_month(year + 1, 1) - days_to_month(year, 1);
}

class Calendar : public Topic {
 public:
  explicit Calendar(Host& host) : host_(host) {}

  double now() const { return date_at(host_.calendar_microseconds() / 1000000); }

  CivilTime split(double date) const {
    namespace chrono = std::chrono;
    const double days = std::isnan(date) ? 0 : std::clamp(date, -farthest_days, farthest_days);
    // The runner has no dates before 1970, and takes a small number for days since then.
    const double since_1970 = days < days_before_1970 ? days : days - days_before_1970;
    const auto utc = static_cast<std::int64_t>(std::floor(since_1970 * day_seconds));
    const chrono::sys_seconds moment{chrono::seconds(utc + offset(utc))};
    const chrono::sys_days midnight = chrono::floor<chrono::days>(moment);
    const chrono::year_month_day day(midnight);
    const std::int64_t seconds = (moment - midnight).count();
    return {static_cast<int>(day.year()),
            static_cast<unsigned>(day.month()),
            static_cast<unsigned>(day.day()),
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            chrono::weekday(midnight).c_encoding(),
            (midnight - chrono::sys_days(day.year() / 1 / 1)).count() + 1};
  }

  /// Each part may be beyond its range, and carries over.
  double join(const CivilTime& time) const {
    const std::int64_t local =
        (days_to_month(time.year, time.month) + time.day - 1) * day_seconds + time.second_of_day();
    return date_at(local - offset(local - offset(local)));
  }

  void transfer(Archive& archive) override { archive(is_utc); }

  bool is_utc = false;

 private:
  static double date_at(std::int64_t seconds) {
    return (static_cast<double>(seconds) + 0.5) / day_seconds + days_before_1970;
  }
  std::int64_t offset(std::int64_t utc) const { return is_utc ? 0 : host_.utc_offset_seconds(utc); }

  Host& host_;
};

using CivilPart = std::int64_t CivilTime::*;

template <CivilPart Part>
std::int64_t date_part(Calendar& calendar, double date) {
  return date < days_before_1970 ? -1 : calendar.split(date).*Part;
}

template <CivilPart Part>
Value current_part(Context& context, std::int32_t /*index*/) {
  Calendar& calendar = context.host.topic<Calendar>();
  return calendar.split(calendar.now()).*Part;
}

template <CivilPart Part>
double add_to_part(Calendar& calendar, double date, int amount) {
  CivilTime time = calendar.split(date);
  time.*Part += amount;
  return calendar.join(time);
}

template <std::int64_t Seconds>
double add_seconds(double date, int amount) {
  return date + static_cast<double>(amount * Seconds) / day_seconds;
}

template <std::int64_t Seconds>
double date_span(double from, double to) {
  return std::abs(to - from) * day_seconds / Seconds;
}

template <std::int64_t Seconds>
std::int64_t part_of_year(Calendar& calendar, double date) {
  return calendar.split(date).second_of_year() / Seconds;
}

int order_of(double a, double b) { return a < b ? -1 : a > b ? 1 : 0; }

int compare_days(Calendar& calendar, double first, double second) {
  const auto day_number = [&](double date) {
    const CivilTime time = calendar.split(date);
    return static_cast<double>(time.year * 400 + time.day_of_year);
  };
  return order_of(day_number(first), day_number(second));
}

// The runner follows the machine's locale. These are its forms for the United States.
std::string date_text(Calendar& calendar, double date) {
  const CivilTime time = calendar.split(date);
  return fmt::format("{}/{}/{}", time.month, time.day, time.year);
}

std::string time_text(Calendar& calendar, double date) {
  const CivilTime time = calendar.split(date);
  return fmt::format("{}:{:02}:{:02} {}", (time.hour + 11) % 12 + 1, time.minute, time.second,
                     time.hour < 12 ? "AM" : "PM");
}

void declare_date_parts(BuiltinTable& table) {
  table.add("date_get_year", date_part<&CivilTime::year>);
  table.add("date_get_month", date_part<&CivilTime::month>);
  table.add("date_get_day", date_part<&CivilTime::day>);
  table.add("date_get_hour", date_part<&CivilTime::hour>);
  table.add("date_get_minute", date_part<&CivilTime::minute>);
  table.add("date_get_second", date_part<&CivilTime::second>);
  table.add("date_get_weekday", date_part<&CivilTime::weekday>);
  table.add("date_get_day_of_year", date_part<&CivilTime::day_of_year>);
  table.add("date_get_week",
            [](Calendar& c, double date) { return c.split(date).day_of_year / 7; });
  table.add("date_get_hour_of_year", part_of_year<3600>);
  table.add("date_get_minute_of_year", part_of_year<60>);
  table.add("date_get_second_of_year", part_of_year<1>);
  table.add("date_date_of", [](Host& host, Calendar& calendar, double date) {
    const CivilTime time = calendar.split(date);
    return host.behaviour.whole_date_parts ? calendar.join({time.year, time.month, time.day})
                                           : std::floor(date);
  });
  table.add("date_time_of", [](Host& host, Calendar& calendar, double date) {
    const CivilTime time = calendar.split(date);
    return host.behaviour.whole_date_parts
               ? calendar.join({.hour = time.hour, .minute = time.minute, .second = time.second})
               : date - std::floor(date);
  });
  table.add("date_days_in_month", [](Calendar& calendar, double date) {
    const CivilTime time = calendar.split(date);
    return days_in_month(time.year, time.month);
  });
  table.add("date_days_in_year", [](Calendar& calendar, double date) {
    return days_in_year(calendar.split(date).year);
  });
  table.add("date_leap_year",
            [](Calendar& c, double date) { return days_in_year(c.split(date).year) == 366; });
  table.add("date_date_string", date_text);
  table.add("date_time_string", time_text);
  table.add("date_datetime_string", [](Calendar& calendar, double date) {
    return date_text(calendar, date) + ' ' + time_text(calendar, date);
  });
}

void declare_date_arithmetic(BuiltinTable& table) {
  table.add("date_inc_year", add_to_part<&CivilTime::year>);
  table.add("date_inc_month", add_to_part<&CivilTime::month>);
  table.add("date_inc_week", add_seconds<7 * day_seconds>);
  table.add("date_inc_day", add_seconds<day_seconds>);
  table.add("date_inc_hour", add_seconds<3600>);
  table.add("date_inc_minute", add_seconds<60>);
  table.add("date_inc_second", add_seconds<1>);
  table.add("date_year_span", date_span<day_seconds * 1461 / 4>);
  table.add("date_month_span", date_span<day_seconds * 1461 / 48>);
  table.add("date_week_span", date_span<7 * day_seconds>);
  table.add("date_day_span", date_span<day_seconds>);
  table.add("date_hour_span", date_span<3600>);
  table.add("date_minute_span", date_span<60>);
  table.add("date_second_span", date_span<1>);
  table.add("date_compare_datetime", order_of);
  table.add("date_compare_date", compare_days);
  table.add("date_compare_time", [](Host& host, Calendar& calendar, double first, double second) {
    return host.behaviour.whole_second_dates
               ? order_of(calendar.split(first).second_of_day(),
                          calendar.split(second).second_of_day())
               : order_of(first - std::floor(first), second - std::floor(second));
  });
  table.add("date_is_today",
            [](Calendar& c, double date) { return compare_days(c, date, c.now()) == 0; });
}

void declare_clock(BuiltinTable& table) {
  table.add("get_timer", [](Host& host) { return host.elapsed_microseconds(); });
  table.add("date_current_datetime", [](Calendar& calendar) { return calendar.now(); });
  table.add("date_get_timezone", [](Calendar& calendar) { return calendar.is_utc ? 1 : 0; });
  table.add("date_set_timezone", [](Calendar& calendar, bool is_utc) { calendar.is_utc = is_utc; });
  table.add_variable({.name = "current_time", .get = [](Context& context, std::int32_t) {
                        return Value(context.host.elapsed_microseconds() / 1000);
                      }});
  table.add_variable({.name = "current_year", .get = current_part<&CivilTime::year>});
  table.add_variable({.name = "current_month", .get = current_part<&CivilTime::month>});
  table.add_variable({.name = "current_day", .get = current_part<&CivilTime::day>});
  table.add_variable({.name = "current_weekday", .get = current_part<&CivilTime::weekday>});
  table.add_variable({.name = "current_hour", .get = current_part<&CivilTime::hour>});
  table.add_variable({.name = "current_minute", .get = current_part<&CivilTime::minute>});
  table.add_variable({.name = "current_second", .get = current_part<&CivilTime::second>});
}

}  // namespace

void declare_dates(BuiltinTable& table) {
  table.add_topic_state<Calendar>("calendar");
  table.add("date_create_datetime", [](Host& host, Calendar& calendar, int year, int month, int day,
                                       int hour, int minute, int second) {
    if (year < 1970 && host.behaviour.modern_values) {
      raise_if_caught(host, "date_create_datetime is given a year before 1970");
    }
    return calendar.join({year, month, day, hour, minute, second});
  });
  table.add("date_valid_datetime",
            [](int year, int month, int day, int hour, int minute, int second) {
              return year >= 1970 && month >= 1 && month <= 12 && day >= 1 &&
                     day <= days_in_month(year, month) && hour >= 0 && hour < 24 && minute >= 0 &&
                     minute < 60 && second >= 0 && second < 60;
            });
  declare_date_parts(table);
  declare_date_arithmetic(table);
  declare_clock(table);
}

}  // namespace windlass::vm
