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

select id, name, count(*) from emp group by id;
----
1|Ann Lee|1
2|bob ray|1
3|Cy O'Neil|1
4|Di|1
5|Ed|1

select e.id, e.name, sum(o.amount) from emp e join ord o on o.emp=e.id group by e.id;
----
1|Ann Lee|30.50
2|bob ray|30.25
3|Cy O'Neil|105.00

select e.*, count(o.id) from emp e left join ord o on o.emp=e.id group by e.id order by e.name;
----
1|Ann Lee|eng|120000.00|2019-03-15|NULL|Ann@x.com|2024-01-31 10:15:30|true|2
3|Cy O'Neil|ops|70000.00|2021-12-31|1|NULL|2024-03-10 00:00:00|true|2
4|Di|ops|70000.00|2022-02-28|3|di@x.com|NULL|NULL|0
5|Ed|NULL|NULL|2023-01-01|3||2023-12-25 06:00:00|true|0
2|bob ray|eng|95000.50|2020-07-01|1| bob@y.org |2024-02-29 23:59:59.5|false|1

select e.id, name from emp e join ord o on o.emp=e.id group by 1 having max(amount) < salary / 1000 order by hired;
----
1|Ann Lee
2|bob ray

select e.id k, upper(name), rank() over (order by hired) from emp e group by k;
----
1|ANN LEE|1
2|BOB RAY|2
3|CY O'NEIL|3
4|DI|4
5|ED|5

select e.id, b.name from emp e join emp b on e.boss=b.id group by e.id;
---- error 42803 column "b.name" must be in GROUP BY or inside an aggregate

select id, name from emp group by rollup(id);
---- error 42803 column "name" must be in GROUP BY or inside an aggregate

select id, name from (select * from emp) emp group by id;
---- error 42803 column "name" must be in GROUP BY or inside an aggregate

with emp as (select 1 id, 2 as name) select id, name from emp group by id;
---- error 42803 column "name" must be in GROUP BY or inside an aggregate

select a, b from emp e(a,b) group by a;
----
1|Ann Lee
2|bob ray
3|Cy O'Neil
4|Di
5|Ed

select id, name, count(status) from emp join ord using (id) group by id;
----
1|Ann Lee|1
2|bob ray|1
3|Cy O'Neil|1
4|Di|1
5|Ed|1

select id, name from ord left join emp using (id) group by id;
---- error 42803 column "name" must be in GROUP BY or inside an aggregate

select o.id, e.name, count(*) from ord o left join emp e on e.id=o.emp group by o.id, e.id;
----
1|Ann Lee|1
2|Ann Lee|1
3|bob ray|1
4|Cy O'Neil|1
5|Cy O'Neil|1
6|NULL|1
