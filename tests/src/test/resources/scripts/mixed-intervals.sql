create table emp(id int primary key, name varchar(40) not null, dept text, salary numeric(10,2), hired date, boss int, email text, seen timestamp, active boolean default true);

insert into emp values (1,'Ann Lee','eng',120000,'2019-03-15',null,'Ann@x.com','2024-01-31 10:15:30',true),
  (2,'bob ray','eng',95000.50,'2020-07-01',1,' bob@y.org ','2024-02-29 23:59:59.5',false),
  (3,'Cy O''Neil','ops',70000,'2021-12-31',1,null,'2024-03-10 00:00:00',true),
  (4,'Di','ops',70000,'2022-02-28',3,'di@x.com',null,null),
  (5,'Ed',null,null,'2023-01-01',3,'','2023-12-25 06:00:00',true);

create table ord(id int, emp int, amount numeric(8,2), qty int, day date, status text);

insert into ord values (1,1,10.5,1,'2024-01-01','new'),
  (2,1,20,2,'2024-01-02','paid'),
  (3,2,30.25,3,'2024-01-02','paid'),
  (4,3,5,1,'2024-02-10','void'),
  (5,3,100,7,'2024-03-05','paid'),
  (6,9,null,2,'2024-03-06',null);

select age(seen, hired) from emp;
----
4 years 10 mons 16 days 10:15:30
3 years 7 mons 28 days 23:59:59.5
2 years 2 mons 10 days
NULL
11 mons 24 days 06:00:00

select extract(year from age(date '2024-06-01', hired)) from emp;
----
5
3
2
2
1

select date_part('year', age(date '2024-06-01', hired)) from emp;
----
5
3
2
2
1

select hired + make_interval(days => 3) from emp;
----
2019-03-18 00:00:00
2020-07-04 00:00:00
2022-01-03 00:00:00
2022-03-03 00:00:00
2023-01-04 00:00:00

select hired + make_interval(0,1) from emp;
----
2019-04-15 00:00:00
2020-08-01 00:00:00
2022-01-31 00:00:00
2022-03-28 00:00:00
2023-02-01 00:00:00

select make_interval(hours => id, mins => 5) from emp;
----
01:05:00
02:05:00
03:05:00
04:05:00
05:05:00

select justify_hours(interval '50 hours');
----
2 days 02:00:00

select justify_days(interval '35 days');
----
1 mon 5 days

select justify_interval(interval '49 hours');
----
2 days 01:00:00

select hired + interval '1 year 2 months 3 days' from emp;
----
2020-05-18 00:00:00
2021-09-04 00:00:00
2023-03-03 00:00:00
2023-05-01 00:00:00
2024-03-04 00:00:00

select hired + interval '1 month - 1 day' from emp;
----
2019-04-14 00:00:00
2020-07-31 00:00:00
2022-01-30 00:00:00
2022-03-27 00:00:00
2023-01-31 00:00:00

select (date_trunc('month', hired) + interval '1 month -1 day')::date from emp;
----
2019-03-31
2020-07-31
2021-12-31
2022-02-28
2023-01-31

select hired + (id || ' months')::interval from emp;
----
2019-04-15 00:00:00
2020-09-01 00:00:00
2022-03-31 00:00:00
2022-06-28 00:00:00
2023-06-01 00:00:00

select interval '2 days ago';
----
-2 days

select interval '1 year' > interval '300 days';
----
true

select age(hired, seen), age(seen, seen) from emp;
----
-4 years -10 mons -16 days -10:15:30|00:00:00
-3 years -7 mons -28 days -23:59:59.5|00:00:00
-2 years -2 mons -10 days|00:00:00
NULL|NULL
-11 mons -24 days -06:00:00|00:00:00

select age(date '2024-03-01', date '2024-01-31'), age(date '2023-03-31', date '2023-02-28'), age(timestamp '2024-03-31 01:00', '2024-01-31 02:00');
----
1 mon 1 day|1 mon 3 days|1 mon 30 days 23:00:00

select extract(month from age(seen,hired)), extract(day from age(seen,hired)), extract(epoch from age(seen,hired)), extract(hour from age(seen,hired)), extract(quarter from age(seen,hired)) from emp;
----
10|16|153569730|10|4
7|28|115322399.5|23|3
2|10|69163200|0|1
NULL|NULL|NULL|NULL|NULL
11|24|30607200|6|4

select id, age(seen,hired) > '2 years', age(seen,hired) between interval '1 year' and interval '1000 days', age(seen,hired) = '2 years 2 months 10 days' from emp;
----
1|true|false|false
2|true|false|false
3|true|true|true
4|NULL|NULL|NULL
5|false|false|false

select max(age(seen,hired)), min(age(seen,hired)), extract(year from avg(age(seen,hired))), extract(month from sum(age(seen,hired))) from emp;
----
4 years 10 mons 16 days 10:15:30|11 mons 24 days 06:00:00|2|6

select avg(id * interval '1 month'), avg(id * interval '1 hour') from emp;
----
3 mons|03:00:00

select hired + age(seen,hired), seen - age(seen,hired), age(seen,hired) + hired from emp;
----
2024-01-31 10:15:30|2019-03-15 00:00:00|2024-01-31 10:15:30
2024-02-29 23:59:59.5|2020-07-01 00:00:00|2024-02-29 23:59:59.5
2024-03-10 00:00:00|2021-12-31 00:00:00|2024-03-10 00:00:00
NULL|NULL|NULL
2023-12-25 06:00:00|2023-01-01 00:00:00|2023-12-25 06:00:00

select -age(seen,hired), age(seen,hired)::text, age(seen,hired)::interval from emp;
----
-4 years -10 mons -16 days -10:15:30|4 years 10 mons 16 days 10:15:30|4 years 10 mons 16 days 10:15:30
-3 years -7 mons -28 days -23:59:59.5|3 years 7 mons 28 days 23:59:59.5|3 years 7 mons 28 days 23:59:59.5
-2 years -2 mons -10 days|2 years 2 mons 10 days|2 years 2 mons 10 days
NULL|NULL|NULL
-11 mons -24 days -06:00:00|11 mons 24 days 06:00:00|11 mons 24 days 06:00:00

select 2 * interval '1 month 2 days', interval '1 month 2 days' * 1.5, interval '1 year 1 day' / 8;
----
2 mons 4 days|1 mon 18 days|1 mon 15 days 03:00:00

select interval '1 month' + interval '1 day', interval '1 month' - interval '1 day', interval '1 day' - interval '1 month';
----
1 mon 1 day|1 mon -1 days|-1 mons +1 day

select interval '1 month' = interval '30 days', interval '1 month' in (interval '30 days', interval '1 day'), interval '1 day' < '1 month';
----
true|true|true

select coalesce(age(seen,hired), interval '0 days'), case when id=1 then interval '1 month' else interval '1 day' end from emp;
----
4 years 10 mons 16 days 10:15:30|1 mon
3 years 7 mons 28 days 23:59:59.5|1 day
2 years 2 mons 10 days|1 day
00:00:00|1 day
11 mons 24 days 06:00:00|1 day

select greatest(interval '1 month', interval '31 days');
----
31 days

select seen + '1 month 1 day', seen + '1 month' from emp;
----
2024-03-01 10:15:30|2024-02-29 10:15:30
2024-03-30 23:59:59.5|2024-03-29 23:59:59.5
2024-04-11 00:00:00|2024-04-10 00:00:00
NULL|NULL
2024-01-26 06:00:00|2024-01-25 06:00:00

select make_interval(), make_interval(1,2,3,4,5,6,7.5), make_interval(1, days => id), make_interval(secs => 1.5) from emp;
----
00:00:00|1 year 2 mons 25 days 05:06:07.5|1 year 1 day|00:00:01.5
00:00:00|1 year 2 mons 25 days 05:06:07.5|1 year 2 days|00:00:01.5
00:00:00|1 year 2 mons 25 days 05:06:07.5|1 year 3 days|00:00:01.5
00:00:00|1 year 2 mons 25 days 05:06:07.5|1 year 4 days|00:00:01.5
00:00:00|1 year 2 mons 25 days 05:06:07.5|1 year 5 days|00:00:01.5

select make_interval(fortnights => 1) from emp;
---- error 42883 make_interval takes each of years, months, weeks, days, hours, mins, secs once

select justify_interval(interval '1 mon -1 hour'), justify_days(interval '-65 days');
----
29 days 23:00:00|-2 mons -5 days

select interval '1 year 1 day' / 0 from emp;
---- error 22012 division by zero

select id from emp order by age(seen,hired) desc nulls last;
----
1
2
3
5
4

select age(seen,hired) a, count(*) from emp group by 1;
----
4 years 10 mons 16 days 10:15:30|1
3 years 7 mons 28 days 23:59:59.5|1
2 years 2 mons 10 days|1
NULL|1
11 mons 24 days 06:00:00|1

select id, avg(age(seen,hired)) over (partition by id), lag(age(seen,hired)) over (order by id) from emp;
----
1|4 years 10 mons 16 days 10:15:30|NULL
2|3 years 7 mons 28 days 23:59:59.5|4 years 10 mons 16 days 10:15:30
3|2 years 2 mons 10 days|3 years 7 mons 28 days 23:59:59.5
4|NULL|2 years 2 mons 10 days
5|11 mons 24 days 06:00:00|NULL

select make_interval(days => 1, days => 2);
---- error 42883 once

select make_interval(years => 9999999);
---- error 22008 out of range

select count(*) over (order by d range interval '1 month 1 day' preceding) from (values (date '2021-01-14'), (date '2021-02-15'), (date '2021-03-17')) v(d) order by d;
----
1
2
1
