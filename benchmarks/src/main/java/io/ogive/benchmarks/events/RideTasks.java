package io.ogive.benchmarks.events;

import com.google.common.base.Splitter;
import java.util.List;

/**
 * What an analyst might ask of {@link RideTables}. They were written after the engine was tuned,
 * and show how it does on unseen work only for as long as nothing is tuned on them.
 */
final class RideTasks {
  /** Each statement follows a comment that names it. */
  private static final String SCRIPT =
      """
      -- takings-by-month
      SELECT date_trunc('month', started)::DATE, count(*), sum(fare) FROM rides GROUP BY 1
      -- rush-hours
      SELECT extract(isodow FROM started)::INTEGER, extract(hour FROM started)::INTEGER, count(*)
      FROM rides GROUP BY 1, 2
      -- one-member
      SELECT id, started, fare FROM rides WHERE member = 4321 ORDER BY started DESC, id LIMIT 20
      -- busiest-routes
      SELECT a.name, b.name, count(*) AS n FROM rides JOIN stations a ON a.id = origin
      JOIN stations b ON b.id = destination GROUP BY 1, 2 ORDER BY n DESC, 1, 2 LIMIT 20
      -- takings-by-plan
      SELECT plan, count(*), sum(fare), avg(km) FROM rides JOIN members m ON m.id = member GROUP BY plan
      -- active-members
      SELECT date_trunc('week', started)::DATE, count(DISTINCT member) FROM rides GROUP BY 1
      -- cohorts
      SELECT extract(year FROM joined)::INTEGER, extract(quarter FROM started)::INTEGER, count(DISTINCT member)
      FROM rides JOIN members m ON m.id = member GROUP BY 1, 2
      -- lapsed-members
      SELECT count(*) FROM members m WHERE NOT EXISTS
        (SELECT 1 FROM rides WHERE member = m.id AND started >= DATE '2024-10-01')
      -- duration-bands
      SELECT CASE WHEN ended - started < INTERVAL '10 minutes' THEN 'short'
        WHEN ended - started < INTERVAL '30 minutes' THEN 'medium' ELSE 'long' END, count(*) FROM rides GROUP BY 1
      -- electric-share
      SELECT ward, avg(CASE WHEN bike LIKE 'E-%' THEN 1.0 ELSE 0.0 END) FROM rides
      JOIN stations s ON s.id = origin GROUP BY ward
      -- speed-quantiles
      SELECT left(bike, 1), percentile_cont(0.9) WITHIN GROUP (ORDER BY km * 3600 / extract(epoch FROM ended - started))
      FROM rides GROUP BY 1
      -- complaints
      SELECT bike, count(*) AS n FROM rides WHERE lower(remark) LIKE '%brake%' OR remark ILIKE '%tyre%'
      GROUP BY bike ORDER BY n DESC, bike LIMIT 10
      -- mail-domains
      SELECT split_part(email, '@', 2), count(*) FROM members GROUP BY 1
      -- net-flow
      SELECT station, sum(change) AS net FROM (SELECT origin AS station, -1 AS change FROM rides
        UNION ALL SELECT destination, 1 FROM rides) t GROUP BY station ORDER BY net, station LIMIT 10
      -- moved-by-van
      SELECT count(*) FROM (SELECT origin, lag(destination) OVER (PARTITION BY bike ORDER BY started, id) AS parked
        FROM rides WHERE started < DATE '2024-04-01') t WHERE origin <> parked
      -- first-rides
      SELECT origin, count(*) AS n FROM (SELECT origin, row_number() OVER (PARTITION BY member ORDER BY started, id) AS nth
        FROM rides) t WHERE nth = 1 GROUP BY origin ORDER BY n DESC, origin LIMIT 10
      -- weekly-average
      SELECT day, avg(n) OVER (ORDER BY day ROWS 6 PRECEDING)
      FROM (SELECT started::DATE AS day, count(*) AS n FROM rides GROUP BY 1) t
      -- best-customers
      SELECT email, sum(fare) AS spent FROM rides JOIN members m ON m.id = member
      GROUP BY email ORDER BY spent DESC, email LIMIT 25
      -- above-their-average
      SELECT count(*) FROM rides r WHERE km > 3 * (SELECT avg(km) FROM rides o WHERE o.origin = r.origin)
      -- ratings
      SELECT stars, count(*), count(remark), min(fare), max(km) FROM rides GROUP BY stars
      -- age-groups
      SELECT (2024 - born) - (2024 - born) % 10, plan, avg(stars), sum(km) FROM rides
      JOIN members m ON m.id = member WHERE started >= DATE '2024-06-01' AND started < DATE '2024-09-01' GROUP BY 1, 2
      -- ward-subtotals
      SELECT ward, plan, sum(fare) FROM rides JOIN stations s ON s.id = origin
      JOIN members m ON m.id = member GROUP BY ROLLUP (ward, plan)
      -- round-trips
      SELECT count(*) FILTER (WHERE origin = destination), count(*) FILTER (WHERE destination IS NULL), count(*) FROM rides
      -- double-starts
      SELECT count(*) FROM (SELECT member, started FROM rides GROUP BY member, started HAVING count(*) > 1) t
      -- longest-rides
      SELECT * FROM rides ORDER BY km DESC, id LIMIT 50
      -- month-on-month
      WITH monthly AS (SELECT origin, extract(month FROM started)::INTEGER AS m, count(*) AS n FROM rides GROUP BY 1, 2)
      SELECT a.origin, a.m, a.n - b.n AS growth FROM monthly a JOIN monthly b ON b.origin = a.origin AND b.m = a.m - 1
      ORDER BY growth DESC, 1, 2 LIMIT 10
      -- both-seasons
      SELECT count(*) FROM (SELECT member FROM rides WHERE started < DATE '2024-03-01'
        INTERSECT SELECT member FROM rides WHERE started >= DATE '2024-07-01' AND started < DATE '2024-09-01') t
      -- quiet-stations
      SELECT s.name, count(r.id) AS n FROM stations s LEFT JOIN rides r ON r.destination = s.id AND r.stars = 1
      GROUP BY s.name ORDER BY n, s.name LIMIT 10
      -- distance-histogram
      SELECT floor(km * 2)::INTEGER, count(*) FROM rides WHERE km < 20 GROUP BY 1
      -- due-for-service
      SELECT bike, sum(km) AS total, max(ended) FROM rides GROUP BY bike
      HAVING count(*) > 100 ORDER BY total DESC, bike LIMIT 20
      """;

  private RideTasks() {}

  static List<Task> all() {
    return Splitter.on("-- ")
        .omitEmptyStrings()
        .splitToStream(SCRIPT)
        .map(
            part ->
                Task.query(
                    part.substring(0, part.indexOf('\n')), part.substring(part.indexOf('\n') + 1)))
        .toList();
  }
}
